"""The variational lithium atom: six sliders, and an energy that never gets below the exact one."""
