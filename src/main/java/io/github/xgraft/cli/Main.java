package io.github.xgraft.cli;

import io.github.xgraft.report.PatchException;
import java.util.Arrays;
import java.util.List;

/** Starts the command line. */
public final class Main {
  private Main() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] args) {
    System.exit(run(args, Console.ofProcess()));
  }

  static int run(String[] args, Console console) {
    try {
      for (String arg : args) {
        Misuse.refuseIf(
            arg.indexOf('\uFFFD') >= 0,
            "an argument is not valid text in the locale's encoding; pass UTF-8, under a UTF-8 locale such as LC_ALL=C.UTF-8");
      }
      Subcommand plain = PlainArguments.read(List.of(args));
      return plain != null ? plain.run(console) : Commands.run(args, console);
    } catch (Misuse e) {
      console.say(
          "xgraft: error: "
              + e.getMessage()
              + "\nTry 'xgraft "
              + (Commands.isCommand(args[0]) ? args[0] + " " : "")
              + "--help'.");
      return Exit.INVALID;
    } catch (PatchException e) {
      console.fail(e);
      return Exit.of(e.code());
    } catch (OutOfMemoryError e) {
      console.say(
          "xgraft: error: out of memory, and no file was changed; raise the heap with XGRAFT_OPTS=-Xmx"
              + (2 * (Runtime.getRuntime().maxMemory() >> 30) + 2)
              + "g");
      return Exit.SYSTEM;
    } catch (RuntimeException | StackOverflowError e) {
      console.say(
          "xgraft: error: a fault in xgraft itself; please report it: "
              + e.getClass().getName()
              + " in "
              + Arrays.stream(e.getStackTrace()).findFirst().map(Object::toString).orElse("?"));
      return Exit.SYSTEM;
    }
  }
}
