package io.github.xgraft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.io.ByteArrayInputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;

/**
 * The process's streams and environment. Text is UTF-8 whatever the locale.
 *
 * @param terminals which of {@code in}, {@code out} and {@code err} are terminals, as the launcher
 *     saw
 * @param quiet whether notes are dropped
 */
record Console(
    InputStream in,
    OutputStream out,
    OutputStream err,
    Map<String, String> environment,
    String terminals,
    boolean quiet) {
  /** The name of standard input in messages. */
  static final String STANDARD_INPUT = "standard input";

  private static final int BLANK_BYTES = 8192;
  private static final long QUIET_NANOS = 500_000_000;

  Console(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Map<String, String> environment,
      String terminals) {
    this(in, out, err, environment, terminals, false);
  }

  static Console ofProcess() {
    return new Console(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        System.getenv(),
        System.getProperty("xgraft.terminals", ""));
  }

  Console withoutNotes() {
    return new Console(in, out, err, environment, terminals, true);
  }

  boolean isTerminal(String stream) {
    return terminals.contains(stream);
  }

  /** Tells whether a file's name is {@code -}. */
  static boolean isStandardStream(Path path) {
    return path.toString().equals("-");
  }

  /**
   * Returns standard input for an argument such as {@code --params -}. It refuses empty input,
   * which is what a pipe gives when the command before it has failed.
   */
  InputStream input(String argument) {
    try {
      byte[] start = in.readNBytes(BLANK_BYTES);
      UsageException.refuseIf(
          start.length < BLANK_BYTES && new String(start, UTF_8).isBlank(),
          argument + " reads standard input, which is empty; did the command before the | fail?");
      return start.length < BLANK_BYTES
          ? new ByteArrayInputStream(start)
          : new SequenceInputStream(new ByteArrayInputStream(start), in);
    } catch (IOException e) {
      throw new PatchException(
          Code.IO, Location.of(STANDARD_INPUT), "cannot read: " + e.getMessage());
    }
  }

  /** Writes to standard output. */
  void print(String text) {
    try {
      out.write(text.getBytes(UTF_8));
      out.flush();
    } catch (IOException e) {
      throw new PatchException(
          Code.IO, Location.of("standard output"), "cannot write: " + e.getMessage());
    }
  }

  private PrintWriter errorWriter() {
    return new PrintWriter(err, false, UTF_8);
  }

  /** Writes a line to standard error. */
  void printErr(String line) {
    errorWriter().append(line).append('\n').flush();
  }

  /** Writes messages to standard error, each only once. */
  void printErr(Collection<Message> messages) {
    Set<String> lines = new LinkedHashSet<>();
    for (Message message : messages) {
      if (!quiet || message.severity() != Severity.NOTE) {
        lines.add(Flags.lineOf(message));
      }
    }
    if (!lines.isEmpty()) {
      printErr(String.join("\n", lines));
    }
  }

  /** Writes a note of the command line's own to standard error. */
  void printNote(Location location, String text) {
    printErr(List.of(new Message(Severity.NOTE, location, text)));
  }

  /** Writes the reports' messages to standard error. */
  void printMessagesOf(List<Report> reports) {
    printErr(messagesOf(reports));
  }

  /** Writes a failure's warnings and errors, but not its notes, whose edits were undone. */
  void printFailure(PatchException failure) {
    if (!isClosedPipe(failure)) {
      List<Message> messages = messagesOf(failure.reports());
      messages.removeIf(message -> message.severity() == Severity.NOTE);
      messages.add(failure.error());
      for (Throwable other : failure.getSuppressed()) {
        if (other instanceof PatchException further) {
          messages.add(further.error());
        }
      }
      printErr(messages);
    }
  }

  /** A reader such as {@code head} has closed the pipe. Only the exception's message shows that. */
  private static boolean isClosedPipe(PatchException failure) {
    return failure.code() == Code.IO
        && failure.error().text().matches("cannot write.*(Broken pipe|The pipe (is|has) be.*)");
  }

  private static List<Message> messagesOf(List<Report> reports) {
    List<Message> messages = new ArrayList<>();
    for (Report report : reports) {
      messages.addAll(report.messages());
    }
    return messages;
  }

  void printDiffs(List<Report> reports) {
    boolean colour =
        isTerminal("out")
            && environment.getOrDefault("NO_COLOR", "").isEmpty()
            && !"dumb".equals(environment.get("TERM"));
    for (Report report : reports) {
      print(
          !colour
              ? report.diff()
              : report
                  .diff()
                  .replaceAll("(?md)^-.*", "\033[31m$0\033[0m")
                  .replaceAll("(?md)^\\+.*", "\033[32m$0\033[0m")
                  .replaceAll("(?md)^@@.*", "\033[36m$0\033[0m"));
    }
  }

  /** Counts files on a terminal, once a run has taken long enough to need it. */
  IntConsumer progress(int total) {
    long[] due = {System.nanoTime() + QUIET_NANOS};
    return done -> {
      if (isTerminal("err") && total > 1 && System.nanoTime() > due[0]) {
        due[0] = System.nanoTime() + QUIET_NANOS / 5;
        errorWriter().append("\r" + done + " of " + total + " files").flush();
      }
    };
  }

  void endProgress() {
    if (isTerminal("err")) {
      errorWriter().append("\r\033[K").flush();
    }
  }
}
