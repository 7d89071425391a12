import java.nio.charset.StandardCharsets.UTF_8
import java.nio.file.{Files, Paths}

/** Writes each of ScModules as FIRRTL, and unpacks firtool: ScElaborate <folder> <firtool's name on the classpath>. */
object ScElaborate {
  private def causes(error: Throwable): List[Throwable] =
    Iterator.iterate(error)(_.getCause).takeWhile(_ != null).take(20).toList

  private def report(folder: String, error: Throwable): Unit = {
    def isUsers(frame: StackTraceElement) = !frame.getClassName.matches("Sc(Elaborate|Modules)\\b.*") &&
      Files.exists(Paths.get(folder, "classes", frame.getClassName.replace('.', '/') + ".class"))
    val cause = causes(error).last
    val frame = causes(error).reverse.flatMap(_.getStackTrace).find(isUsers)
    val place = frame.fold("")(at => s"${at.getClassName} ${at.getFileName}:${at.getLineNumber}")
    val message = Option(cause.getMessage).getOrElse(cause.toString).trim.replaceAll("\\s*\n\\s*", " ")
    error.printStackTrace()
    println(s"Elaboration failed ($place): $message")
  }

  def main(arguments: Array[String]): Unit = {
    val folder = arguments(0)
    println(s"Chisel ${chisel3.BuildInfo.version} goes with firtool ${chisel3.BuildInfo.firtoolVersion.getOrElse("")}")
    try {
      for ((name, make) <- ScModules.all)
        Files.write(Paths.get(folder, s"$name.fir"), circt.stage.ChiselStage.emitCHIRRTL(make()).getBytes(UTF_8))
      Files.copy(getClass.getResourceAsStream(arguments(1)), Paths.get(folder, "firtool"))
    } catch {
      case error: Throwable =>
        report(folder, error)
        sys.exit(1)
    }
    sys.exit(0)
  }
}
