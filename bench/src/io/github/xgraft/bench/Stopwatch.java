package io.github.xgraft.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Times whole processes in turn, and prints ratios of their medians. */
final class Stopwatch {
  static final String XGRAFT = Path.of("bin/xgraft").toAbsolutePath().toString();

  /**
   * A process, with the shell command that sets its files up and the file that takes its output.
   */
  record Job(String before, List<String> command, String output) {
    @SafeVarargs
    static Job of(String output, List<String>... words) {
      List<String> command = new ArrayList<>();
      for (List<String> part : words) {
        command.addAll(part);
      }
      return new Job("", command, output);
    }

    Job after(String setUp) {
      return new Job(setUp, command, output);
    }
  }

  record Cost(double seconds, double mebibytes) {}

  final Path directory;
  boolean missed;

  Stopwatch(Path directory) {
    this.directory = directory;
  }

  static Job xgraft(String output, String... arguments) {
    return Job.of(output, List.of(XGRAFT), List.of(arguments));
  }

  String write(String name, String text) throws IOException {
    Files.createDirectories(directory.resolve(name).getParent());
    Files.writeString(directory.resolve(name), text);
    return name;
  }

  List<Cost> alternate(int rounds, Job... jobs) throws IOException, InterruptedException {
    List<List<Cost>> costs = Stream.of(jobs).<List<Cost>>map(job -> new ArrayList<>()).toList();
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < jobs.length; i++) {
        costs.get(i).add(time(jobs[i]));
      }
    }
    return costs.stream()
        .map(
            runs ->
                new Cost(
                    runs.stream().mapToDouble(Cost::seconds).sorted().toArray()[rounds / 2],
                    runs.stream().mapToDouble(Cost::mebibytes).sorted().toArray()[rounds / 2]))
        .toList();
  }

  void printTime(String what, Cost ours, Cost theirs, double target) {
    print(what, ours.seconds(), theirs.seconds(), "s", target);
  }

  void printMemory(String what, Cost ours, Cost theirs, double target) {
    print(what, ours.mebibytes(), theirs.mebibytes(), "MiB", target);
  }

  /** Prints a ratio. A target of 0 is none. */
  void print(String what, double ours, double theirs, String unit, double target) {
    boolean met = target == 0 || ours / theirs <= target;
    missed |= !met;
    System.out.printf(
        Locale.ROOT,
        "%-48s %8.3f / %8.3f %-3s = %6.3f%s%n",
        what,
        ours,
        theirs,
        unit,
        ours / theirs,
        target == 0 ? "" : "  at most " + target + (met ? "" : "  MISSED"));
  }

  void requireSame(String one, String other) throws IOException, XMLStreamException {
    if (digest(one) != digest(other)) {
      throw new IllegalStateException(one + " and " + other + " differ");
    }
  }

  private long digest(String file) throws IOException, XMLStreamException {
    try (InputStream in = Files.newInputStream(directory.resolve(file))) {
      XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
      factory.setProperty(XMLInputFactory.IS_COALESCING, true);
      XMLStreamReader reader = factory.createXMLStreamReader(in);
      long hash = 0;
      while (reader.hasNext()) {
        reader.next();
        if (reader.hasName() || (reader.hasText() && !reader.isWhiteSpace())) {
          hash =
              1_000_003 * hash
                  + (reader.hasName() ? reader.getName() : reader.getText()).hashCode();
        }
        for (int i = 0; reader.isStartElement() && i < reader.getAttributeCount(); i++) {
          hash += (reader.getAttributeName(i) + reader.getAttributeValue(i)).hashCode();
        }
      }
      return hash;
    }
  }

  private Cost time(Job job) throws IOException, InterruptedException {
    run(List.of("sh", "-c", job.before()), "setup.log");
    // Truncating the last round's output would be timed with this one.
    Files.deleteIfExists(directory.resolve(job.output()));
    long start = System.nanoTime();
    run(
        Stream.concat(
                Stream.of("/usr/bin/time", "-f", "%M", "-o", "memory"), job.command().stream())
            .toList(),
        job.output());
    return new Cost(
        (System.nanoTime() - start) / 1e9,
        Long.parseLong(Files.readString(directory.resolve("memory")).strip()) / 1024.0);
  }

  private void run(List<String> command, String output) throws IOException, InterruptedException {
    Path errors = directory.resolve("errors.log");
    if (new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectOutput(directory.resolve(output).toFile())
            .redirectError(errors.toFile())
            .start()
            .waitFor()
        != 0) {
      throw new IllegalStateException(
          command.subList(0, Math.min(12, command.size()))
              + " failed: "
              + Files.readString(errors));
    }
  }
}
