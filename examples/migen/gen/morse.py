from migen import If, Memory, Module, Mux, Signal

from alphabet import units_of


class Morse(Module):
    """Sends a text over and over. A dot lasts for `unit` cycles."""

    def __init__(self, text="SOS", unit=2_000_000):
        self.lamp = Signal()

        units = units_of(text)
        rom = Memory(1, len(units), init=units)
        port = rom.get_port(async_read=True)
        self.specials += rom, port
        waited = Signal(max=unit + 1)
        self.sync += [
            self.lamp.eq(port.dat_r),
            waited.eq(waited + 1),
            If(waited == unit - 1, waited.eq(0), port.adr.eq(Mux(port.adr == len(units) - 1, 0, port.adr + 1))),
        ]
