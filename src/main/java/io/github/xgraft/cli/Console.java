package io.github.xgraft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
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
 */
record Console(
    InputStream in,
    OutputStream out,
    OutputStream err,
    Map<String, String> environment,
    String terminals) {
  private static final long QUIET_NANOS = 500_000_000;

  static Console ofProcess() {
    return new Console(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        System.getenv(),
        System.getProperty("xgraft.terminals", ""));
  }

  boolean isTerminal(String stream) {
    return terminals.contains(stream);
  }

  void print(String text) {
    try {
      out.write(text.getBytes(UTF_8));
      out.flush();
    } catch (IOException e) {
      throw new PatchException(
          Code.IO, Location.of("standard output"), "cannot write: " + e.getMessage());
    }
  }

  PrintWriter errorWriter() {
    return new PrintWriter(err, false, UTF_8);
  }

  void say(String line) {
    errorWriter().append(line).append('\n').flush();
  }

  void say(Collection<Message> messages) {
    if (!messages.isEmpty()) {
      say(messages.stream().map(Message::toString).collect(joining("\n")));
    }
  }

  /** Says what the reports have to say. What is about a patch rather than a file is said once. */
  void tell(List<Report> reports) {
    Set<String> said = new LinkedHashSet<>();
    for (Report report : reports) {
      for (Message message : report.messages()) {
        said.add(message.toString());
      }
    }
    if (!said.isEmpty()) {
      say(String.join("\n", said));
    }
  }

  /** Notes are left out, since what they tell of has been undone. */
  void fail(PatchException failure) {
    Set<Message> messages = new LinkedHashSet<>();
    failure.reports().forEach(report -> messages.addAll(report.messages()));
    messages.removeIf(message -> message.severity() == Severity.NOTE);
    messages.add(failure.error());
    say(messages);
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
