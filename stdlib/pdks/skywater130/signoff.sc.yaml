# What Magic and Netgen need to check a layout.
