from amaranth import Module, Signal
from amaranth.lib import wiring
from amaranth.lib.wiring import In, Out


class Pwm(wiring.Component):
    """`pulse` is high for `level` cycles of each period, and `last` in the period's last one."""

    def __init__(self, bits):
        super().__init__({"level": In(bits), "pulse": Out(1), "last": Out(1)})

    def elaborate(self, platform):
        m = Module()
        phase = Signal.like(self.level)
        m.d.sync += phase.eq(phase + 1)
        m.d.comb += [self.pulse.eq(phase < self.level), self.last.eq(phase.all())]
        return m
