package io.github.xgraft.cli;

import io.github.xgraft.report.PatchException;
import java.util.List;

/** The entry point of the command line, which turns every failure into a message and a status. */
public final class Main {
  private Main() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] args) {
    Launcher launcher = new Launcher(System.getProperty("xgraft.launcher", ""));
    launcher.watch();
    System.exit(launcher.exitStatus(run(launcher, args, Console.ofProcess())));
  }

  static int run(String[] args, Console console) {
    return run(new Launcher(""), args, console);
  }

  static int run(Launcher launcher, String[] given, Console console) {
    String[] args = given;
    try {
      args = launcher.arguments(given, console.environment());
      for (String arg : args) {
        UsageException.refuseIf(
            arg.indexOf('\uFFFD') >= 0,
            "an argument is not valid text in the locale's encoding; pass UTF-8, under a UTF-8 locale such as LC_ALL=C.UTF-8");
      }
      return new RootCommand().run(List.of(args), console);
    } catch (UsageException e) {
      String command = args.length > 0 && RootCommand.NAMES.contains(args[0]) ? args[0] + " " : "";
      console.printErr(
          "xgraft: error: " + e.getMessage() + "\nTry 'xgraft " + command + "--help'.");
      UsageReport.write(List.of(args), String.valueOf(e.getMessage()), console);
      return ExitStatus.INVALID;
    } catch (PatchException e) {
      console.printFailure(e);
      return ExitStatus.of(e.code());
    } catch (OutOfMemoryError e) {
      console.printErr(
          "xgraft: error: out of memory, and no file was changed; raise the heap with XGRAFT_OPTS=-Xmx"
              + (2 * (Runtime.getRuntime().maxMemory() >> 30) + 2)
              + "g");
      return ExitStatus.SYSTEM;
    } catch (RuntimeException | Error e) {
      // The exception's message may hold a secret.
      StackTraceElement[] frames = e.getStackTrace();
      console.printErr(
          "xgraft: error: a fault in xgraft itself; please report it: "
              + e.getClass().getName()
              + (frames.length == 0 ? "" : " in " + frames[0]));
      return ExitStatus.SYSTEM;
    }
  }
}
