# What KLayout needs to read and draw the process.
