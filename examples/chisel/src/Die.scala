package games

import chisel3._
import chisel3.util.log2Ceil

/** Spins while the button is held, too fast for anyone to aim. */
class Die(faces: Int = 6) extends Module {
  val roll = IO(Input(Bool()))
  val face = IO(Output(UInt(log2Ceil(faces + 1).W)))

  val wheel = Module(new Wheel(faces))
  wheel.turn := RegNext(RegNext(roll, false.B), false.B)
  face := wheel.place.pad(face.getWidth) + 1.U
  assert(face <= faces.U, "the die has no such face")
}
