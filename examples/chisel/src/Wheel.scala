package games

import chisel3._
import chisel3.util.log2Ceil

/** Counts from 0 to `size` - 1 and starts again, while `turn` is high. */
class Wheel(size: Int) extends Module {
  require(size > 1, "a wheel needs two places or more")
  val turn = IO(Input(Bool()))
  val place = IO(Output(UInt(log2Ceil(size).W)))

  val count = RegInit(0.U.asTypeOf(place))
  when(turn) { count := Mux(count === (size - 1).U, 0.U, count + 1.U) }
  place := count
}
