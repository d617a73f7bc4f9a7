package io.github.xgraft.report;

import static java.util.Map.entry;
import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Names the API method for each command-line option that a message recommends. */
final class JavaHints {
  private static final Pattern OPTION = Pattern.compile("(?<![\\w-])(-[Dio]\\b|--[a-z][a-z-]*)");
  private static final Map<String, String> METHODS =
      Map.ofEntries(
          entry("-D", "withParams"),
          entry("-i", "writeInPlace"),
          entry("-o", "writeTo"),
          entry("--dry-run", "preview"),
          entry("--check", "check"),
          entry("--params", "withParamFile"),
          entry("--encoding", "withEncoding"),
          entry("--fragment", "fragment"),
          entry("--lenient", "lenient"),
          entry("--strict", "strict"),
          entry("--key", "withKey"),
          entry("--ours", "preferOurs"),
          entry("--theirs", "preferTheirs"),
          entry("--markers", "withMarkers"),
          entry("--force", "forceStartOver"),
          entry("--upgrade", "upgrade"),
          entry("--base", "withBase"),
          entry("--history", "withHistory"),
          entry("--to", "to"),
          entry("--accept", "accept"),
          entry("--baseline", "baseline"),
          entry("--keep-edits", "keepEdits"),
          entry("--out-of-order", "outOfOrder"),
          entry("--start-over", "startOver"));

  private JavaHints() {}

  /** Returns a line to add to the message, or nothing if it names no option. */
  static String forOptionsIn(String message) {
    if (message.contains("give it a value with -D")) {
      return "\n  in Java, -D is the second argument of Query.of()";
    }
    String hints =
        OPTION
            .matcher(message)
            .results()
            .map(MatchResult::group)
            .distinct()
            .filter(METHODS::containsKey)
            .map(option -> option + " is " + METHODS.get(option) + "()")
            .collect(joining(", "));
    if (hints.isEmpty()) {
      return "";
    }
    return "\n  in Java, "
        + hints
        + (message.contains("(environment variable ")
            ? "; only withEnvironment() lets a patch see the environment"
            : "");
  }
}
