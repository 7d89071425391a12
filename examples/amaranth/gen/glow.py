from amaranth import Module, Mux, Signal
from amaranth.lib import wiring
from amaranth.lib.wiring import Out

from pwm import Pwm


class Glow(wiring.Component):
    """Brightens and dims an LED, by one step every `pause` periods."""

    led: Out(1)

    def __init__(self, bits=8, pause=200):
        super().__init__()
        self.bits, self.pause = bits, pause

    def elaborate(self, platform):
        m = Module()
        m.submodules.pwm = pwm = Pwm(self.bits)
        waited = Signal(range(self.pause + 1))
        ramp = Signal(self.bits + 1)
        with m.If(pwm.last):
            m.d.sync += waited.eq(waited + 1)
            with m.If(waited == self.pause - 1):
                m.d.sync += [waited.eq(0), ramp.eq(ramp + 1)]
        m.d.comb += [pwm.level.eq(Mux(ramp[-1], ~ramp, ramp)), self.led.eq(pwm.pulse)]
        return m
