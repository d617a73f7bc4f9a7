package io.github.xgraft;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.report.PatchException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Lays random overlays over random documents, of formats with and without a type. */
class OverlayPropertiesTest {
  /**
   * A format: its root's start tag, and for each element the tags that its children may have. In a
   * tag, {@code #} is a random digit and a final {@code >} gives it text.
   */
  private record Format(String root, Map<String, List<String>> children) {}

  private static final List<Format> FORMATS =
      List.of(
          new Format(
              "r",
              Map.of(
                  "r",
                      List.of(
                          "pool max='#'", "tasks", "rule match='#' v='#'", "title>", "g name='#'"),
                  "tasks", List.of("task name='#' every='#'", "task>"),
                  "g", List.of("on>", "pool max='#'", "rule match='#'"))),
          new Format(
              "Server shutdown='x'",
              Map.of(
                  "Server", List.of("Service name='#'", "Listener className='#' a='#'"),
                  "Service",
                      List.of(
                          "Connector port='#' a='#'",
                          "Connector port='#' protocol='AJP'",
                          "Executor name='#'",
                          "Engine"),
                  "Engine",
                      List.of(
                          "Host name='#'", "Realm className='#'", "Realm className='#' a='1'"))),
          new Format(
              "configuration",
              Map.of(
                  "configuration", List.of("appSettings", "configSections", "location path='#'"),
                  "location", List.of("appSettings"),
                  "appSettings",
                      List.of("add key='#' value='#'", "add key='#'", "remove key='#'", "clear"))),
          new Format(
              "Project Sdk='s'",
              Map.of(
                  "Project",
                      List.of(
                          "ItemGroup",
                          "ItemGroup Condition='#'",
                          "PropertyGroup",
                          "PropertyGroup Label='#'",
                          "Import Project='#'"),
                  "ItemGroup",
                      List.of("None Include='#'", "PackageReference Include='#' Version='#'"),
                  "PropertyGroup", List.of("A>", "B>", "C Condition='#'>"))));

  private static final List<String> MARKERS =
      List.of("g:action='add'", "g:action='keep'", "g:action='replace'", "g:action='remove'");
  private static final Pattern ADVICE = Pattern.compile("(?m)^  patch:(\\d+): .*((?:\n    .*)*)");
  private static final Pattern MARKER = Pattern.compile("g:\\w+=\"[^\"]*\"");

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 40));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aFileOverItselfChangesNothing(int seed) {
    Random random = new Random(seed);
    for (Format format : FORMATS) {
      String document = document(format, random, 5, false);
      assertThat(Patch.overlay(document).transform(document)).isEqualTo(document);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSecondRunChangesNothing(int seed) {
    Random random = new Random(seed);
    int succeeded = 0;
    for (int i = 0; i < 24; i++) {
      Format format = FORMATS.get(i % FORMATS.size());
      String document = document(format, random, 4, false);
      String overlay = withoutTwins(document(format, random, 3, i % 3 == 0));
      String once = resultOrNull(overlay, document);
      if (once != null) {
        succeeded++;
        assertThat(resultOrNull(overlay, once))
            .as("%s over%n%s", overlay, document)
            .isEqualTo(once);
      }
    }
    assertThat(succeeded).isPositive();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withoutMarkersNoElementIsLostOrMoved(int seed) {
    Random random = new Random(seed);
    for (int i = 0; i < 16; i++) {
      Format format = FORMATS.get(i % FORMATS.size());
      String document = document(format, random, 4, false);
      String overlay = document(format, random, 3, false);
      String result = requireNonNullElse(resultOrNull(overlay, document), document);
      assertThat(tags(result))
          .as("%s over%n%s", overlay, document)
          .containsSubsequence(tags(document));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void eachAdvisedMarkerSettlesItsDoubt(int seed) {
    Random random = new Random(seed);
    for (int i = 0; i < 12; i++) {
      Format format = FORMATS.get(i % FORMATS.size());
      String document = document(format, random, 4, false);
      String overlay = document(format, random, 2, false);
      Matcher doubt = ADVICE.matcher(failureOf(overlay, document));
      while (doubt.find()) {
        int line = Integer.parseInt(doubt.group(1));
        for (String marker :
            MARKER.matcher(doubt.group(2)).results().map(found -> found.group()).toList()) {
          List<String> lines = new ArrayList<>(overlay.lines().toList());
          int at = line - 1;
          while (doubt.group(2).contains(marker + " on the parent")
              && lines.get(at).indexOf('<') >= lines.get(line - 1).indexOf('<')) {
            at--;
          }
          lines.set(at, lines.get(at).replaceFirst("<\\w+", "$0 " + marker));
          String marked = String.join("\n", lines);
          assertThat(failureOf(marked, document))
              .as("%s over%n%s", marked, document)
              .doesNotContain("  patch:" + line + ": ");
        }
      }
    }
  }

  private static @Nullable String resultOrNull(String overlay, String document) {
    return failureOf(overlay, document).isEmpty()
        ? Patch.overlay(overlay).transform(document)
        : null;
  }

  private static String failureOf(String overlay, String document) {
    try {
      Patch.overlay(overlay).transform(document);
      return "";
    } catch (PatchException e) {
      assertThat(e.getCause()).isNull();
      return e.getMessage().replace("\n  overlay:", "\n  patch:");
    }
  }

  /**
   * An overlay that says two things of one entry may fail the second time, when the entry is there.
   */
  private static String withoutTwins(String overlay) {
    Set<String> seen = new HashSet<>();
    return overlay
        .lines()
        .filter(
            line ->
                !line.matches(".*(/>|\\w</\\w+>)")
                    || seen.add(line.strip().replaceFirst("^(<\\w+( \\w+='.')?).*", "$1")))
        .collect(joining("\n"));
  }

  private static List<String> tags(String xml) {
    return Pattern.compile("<(\\w+)").matcher(xml).results().map(tag -> tag.group(1)).toList();
  }

  private static String document(Format format, Random random, int width, boolean marked) {
    StringBuilder xml = new StringBuilder();
    write(xml, format, format.root, "", random, width, marked);
    return xml.toString();
  }

  private static void write(
      StringBuilder xml,
      Format format,
      String tag,
      String indent,
      Random random,
      int width,
      boolean marked) {
    String name = tag.split("[ >]", -1)[0];
    xml.append(indent).append('<');
    for (char c : tag.replace(">", "").toCharArray()) {
      xml.append(c == '#' ? (char) ('1' + random.nextInt(3)) : c);
    }
    if (marked
        && !indent.isEmpty()
        && !name.matches(".*Group|appSettings")
        && random.nextInt(3) == 0) {
      xml.append(' ').append(MARKERS.get(random.nextInt(MARKERS.size())));
    }
    List<String> children = format.children.get(name);
    if (children == null) {
      xml.append(tag.endsWith(">") ? ">" + random.nextInt(3) + "</" + name + ">\n" : "/>\n");
      return;
    }
    xml.append(">\n");
    // A .NET file is recognised by its first section.
    for (int i = 0, count = 1 + random.nextInt(width); i < count; i++) {
      int choice = i == 0 && name.equals("configuration") ? 0 : random.nextInt(children.size());
      write(xml, format, children.get(choice), indent + "  ", random, width, marked);
    }
    xml.append(indent).append("</").append(name).append(">\n");
  }
}
