package io.github.xgraft.maven;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.Patch;
import io.github.xgraft.PatchRun;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Patches XML files, a directory or an archive, all or nothing. Maven sets the fields, as
 * META-INF/maven/plugin.xml describes.
 */
public final class ApplyMojo extends AbstractMojo {
  private List<File> files = List.of();
  private List<File> patches = List.of();
  private List<File> overlays = List.of();
  private Map<String, @Nullable String> parameters = Map.of();
  private @Nullable PlexusConfiguration parametersAsWritten;
  private List<File> parameterFiles = List.of();
  private List<String> types = List.of();
  private @Nullable File output;
  private @Nullable PlexusConfiguration outputAsWritten;
  private @Nullable File outputDirectory;
  private @Nullable PlexusConfiguration outputDirectoryAsWritten;
  private @Nullable File schema;
  private @Nullable PlexusConfiguration schemaAsWritten;
  private @Nullable String encoding;
  private File basedir = new File("");
  private boolean fragment;
  private boolean strict;
  private boolean lenient;
  private boolean check;
  private boolean skip;

  /** Maven creates the goal. */
  public ApplyMojo() {}

  @Override
  public void execute() throws MojoFailureException {
    if (skip) {
      return;
    }
    checkSettings();
    MavenParameters given = MavenParameters.of(parameters, asWritten());
    refuseIf(strict && !given.warnings().isEmpty(), String.join("\n", given.warnings()));
    given.warnings().forEach(getLog()::warn);
    List<Report> reports;
    try {
      reports = run(patch(given.values()).on(files.stream().map(File::toPath).toList()));
    } catch (PatchException e) {
      e.reports().forEach(this::logMessages);
      // No cause is given, since Maven would print its text a second time.
      throw new MojoFailureException(describe(e, given));
    } catch (IOException e) {
      throw new MojoFailureException("cannot create the output's directory: " + e, e);
    }
    reports.forEach(this::log);
    List<String> changed = reports.stream().filter(Report::changed).map(Report::document).toList();
    if (check && !changed.isEmpty()) {
      throw new MojoFailureException(
          String.join(", ", changed)
              + " would change; run xgraft:apply without check to patch "
              + (changed.size() == 1 ? "it" : "them"));
    }
  }

  private void checkSettings() throws MojoFailureException {
    refuseIf(
        files.isEmpty() || (patches.isEmpty() && overlays.isEmpty()),
        "xgraft needs at least one of <files>, and one of <patches> or <overlays>");
    refuseIf(strict && lenient, "<strict> and <lenient> contradict each other; set one");
    refuseIf(
        output != null && outputDirectory != null,
        "<output> and <outputDirectory> both say where to write; give one");
    refuseIf(
        output != null && files.size() > 1 && !check,
        "<output> is for one document, directory or archive; give several files an <outputDirectory>");
    requireEntries("files", files);
    requireEntries("patches", patches);
    requireEntries("overlays", overlays);
    requireEntries("parameterFiles", parameterFiles);
    requireEntries("types", types);
    requireResolved("schema", schema, schemaAsWritten);
    if (!check) {
      requireResolved("output", output, outputAsWritten);
      requireResolved("outputDirectory", outputDirectory, outputDirectoryAsWritten);
    }
  }

  private static void requireEntries(String name, List<?> list) throws MojoFailureException {
    refuseIf(
        list.stream().anyMatch(Objects::isNull),
        "an entry of <" + name + "> is empty, or is a property that is unset; give it a value");
  }

  /** Maven gives null for an unset property, which would mean "in place" or "do not validate". */
  private static void requireResolved(
      String name, @Nullable File value, @Nullable PlexusConfiguration asWritten)
      throws MojoFailureException {
    String written = asWritten == null ? "" : asWritten.getValue("");
    // Maven fills an empty element with the goal's own property.
    refuseIf(
        value == null && !written.isEmpty() && !written.equals("${xgraft." + name + "}"),
        "<"
            + name
            + "> has no value, since "
            + written
            + " is unset; set it, or leave <"
            + name
            + "> out");
  }

  private static void refuseIf(boolean wrong, String why) throws MojoFailureException {
    if (wrong) {
      throw new MojoFailureException(why);
    }
  }

  private static String describe(PatchException failure, MavenParameters given) {
    Stream<Message> errors =
        failure.reports().stream()
            .flatMap(report -> report.messages().stream())
            .filter(message -> message.severity() == Severity.ERROR);
    Stream<Message> own =
        Stream.concat(Stream.of(failure), Stream.of(failure.getSuppressed()))
            .flatMap(
                each -> each instanceof PatchException e ? Stream.of(e.error()) : Stream.empty());
    return Stream.concat(
            Stream.concat(errors, own).distinct().map(m -> MavenWording.of(m).toString()),
            failure.code() == Code.INVALID_PARAMETER ? given.warnings().stream() : Stream.empty())
        .collect(joining("\n"));
  }

  private Map<String, String> asWritten() {
    Map<String, String> written = new HashMap<>();
    if (parametersAsWritten != null) {
      for (PlexusConfiguration parameter : parametersAsWritten.getChildren()) {
        written.put(parameter.getName(), parameter.getValue(""));
      }
    }
    return written;
  }

  private Patch patch(Map<String, String> values) throws MojoFailureException {
    Charset charset = charset();
    Patch patch = read(charset).withEnvironment(System.getenv()).withParams(values);
    patch = charset == null ? patch : patch.withEncoding(charset);
    for (File file : parameterFiles) {
      patch = patch.withParamFile(file.toPath());
    }
    for (String type : types) {
      boolean isName = type.matches("[^./\\\\]*");
      patch = isName ? patch.withType(type) : patch.withType(basedir.toPath().resolve(type));
    }
    patch = schema == null ? patch : patch.withSchema(schema.toPath());
    patch = fragment ? patch.fragment() : patch;
    return strict ? patch.strict() : lenient ? patch.lenient() : patch;
  }

  private Patch read(@Nullable Charset charset) {
    return Stream.concat(
            patches.stream()
                .map(File::toPath)
                .map(path -> charset == null ? Patch.read(path) : Patch.read(path, charset)),
            overlays.stream()
                .map(File::toPath)
                .map(path -> charset == null ? Patch.overlay(path) : Patch.overlay(path, charset)))
        .reduce(Patch::andThen)
        .orElseThrow();
  }

  private @Nullable Charset charset() throws MojoFailureException {
    try {
      return encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw new MojoFailureException(
          "<encoding> is '" + encoding + "', which is unknown; try UTF-8 or windows-1252");
    }
  }

  private List<Report> run(PatchRun run) throws IOException {
    File target = target();
    if (check || target == null) {
      return check ? run.check() : run.writeInPlace();
    }
    Path path = target.toPath().toAbsolutePath();
    Files.createDirectories(
        outputDirectory != null ? outputDirectory.toPath() : requireNonNull(path.getParent()));
    return run.writeAllTo(path);
  }

  /** Returns where the result goes, or null for in place. */
  private @Nullable File target() {
    if (outputDirectory == null) {
      return output;
    }
    boolean oneFile = files.stream().distinct().count() == 1 && !files.get(0).isDirectory();
    return oneFile ? new File(outputDirectory, files.get(0).getName()) : outputDirectory;
  }

  private void logMessages(Report report) {
    for (Message message : report.messages()) {
      String text = message.location() + ": " + MavenWording.of(message).text();
      if (message.severity() == Severity.WARNING) {
        getLog().warn(text);
      } else if (message.severity() == Severity.NOTE) {
        getLog().info(text);
      }
    }
  }

  private void log(Report report) {
    logMessages(report);
    getLog()
        .info(
            report.document()
                + (!report.changed()
                    ? ": no change"
                    : check
                        ? ": would change"
                        : target() == null ? ": patched" : ": patched to " + target()));
  }
}
