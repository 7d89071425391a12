; Greets, counts from 0 to 9, and lights the LED. Port 0 is the serial line, and port 1 the LED.
        load 'H'
        out 0
        load 'i'
        out 0
        load 32
        out 0

        load '0'
digit:  out 0
        add 1
        compare ':'     ; the character after 9
        jne digit
        load 10
        out 0

        load 1
        out 1
halt:   jump halt
