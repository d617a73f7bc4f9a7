package io.github.xgraft.cli;

import io.github.xgraft.Query;
import java.util.List;
import java.util.StringJoiner;
import java.util.StringTokenizer;

/** The ways in which {@code select} prints its matches. */
enum MatchFormat {
  /** {@code file:line:column: value}, on one line. */
  LOCATED,
  RAW,
  XML,
  /** Values with tabs between, escaped so that none can add a field or a line. */
  FIELDS,
  JSON;

  /** Returns the whole output. In all formats but JSON, the terminator ends each match. */
  String print(List<Query.Row> rows, char terminator) {
    if (this == JSON) {
      return JsonOutput.of(rows);
    }
    StringBuilder text = new StringBuilder();
    for (Query.Row row : rows) {
      text.append(print(row)).append(terminator);
    }
    return text.toString();
  }

  private String print(Query.Row row) {
    return switch (this) {
      case LOCATED -> oneLine(row.match().location() + ": " + summary(row.match()));
      case XML -> row.xml();
      case FIELDS -> columns(row.fields());
      case RAW, JSON -> row.match().value();
    };
  }

  /** An element whose value says little by itself is shown with its start tag. */
  private static String summary(Query.Match match) {
    String value = match.value();
    if (match.markup().isEmpty() || !(value.isBlank() || value.contains("\n"))) {
      return value;
    }
    StringJoiner summary = new StringJoiner(" ");
    StringTokenizer words = new StringTokenizer(match.markup() + value.strip());
    while (words.hasMoreTokens()) {
      summary.add(words.nextToken());
    }
    return summary.toString();
  }

  private static String columns(List<String> fields) {
    StringJoiner line = new StringJoiner("\t");
    for (String field : fields) {
      line.add(oneLine(field.replace("\\", "\\\\").replace("\t", "\\t")));
    }
    return line.toString();
  }

  private static String oneLine(String text) {
    return text.replace("\n", "\\n").replace("\r", "\\r");
  }
}
