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
        UsageException.refuseIf(
            arg.indexOf('\uFFFD') >= 0,
            "an argument is not valid text in the locale's encoding; pass UTF-8, under a UTF-8 locale such as LC_ALL=C.UTF-8");
      }
      Subcommand plain = FastArgumentParser.read(List.of(args));
      return plain != null ? plain.run(console) : RootCommand.run(args, console);
    } catch (UsageException e) {
      console.say(
          "xgraft: error: "
              + e.getMessage()
              + "\nTry 'xgraft "
              + (RootCommand.isCommand(args[0]) ? args[0] + " " : "")
              + "--help'.");
      return ExitStatus.INVALID;
    } catch (PatchException e) {
      console.fail(e);
      return ExitStatus.of(e.code());
    } catch (OutOfMemoryError e) {
      console.say(
          "xgraft: error: out of memory, and no file was changed; raise the heap with XGRAFT_OPTS=-Xmx"
              + (2 * (Runtime.getRuntime().maxMemory() >> 30) + 2)
              + "g");
      return ExitStatus.SYSTEM;
    } catch (RuntimeException | StackOverflowError e) {
      console.say(
          "xgraft: error: a fault in xgraft itself; please report it: "
              + e.getClass().getName()
              + " in "
              + Arrays.stream(e.getStackTrace()).findFirst().map(Object::toString).orElse("?"));
      return ExitStatus.SYSTEM;
    }
  }
}
