package io.github.xgraft.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.xgraft.Query;
import io.github.xgraft.internal.base.text.JsonWriter;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.Report;
import io.github.xgraft.report.Status;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the JSON of {@code --report} and {@code select --json}. Other output loads no Jackson. */
final class JsonOutput {
  private JsonOutput() {}

  static String of(
      List<Message> warnings,
      List<Report> reports,
      @Nullable PatchException failure,
      int exitStatus) {
    ObjectNode root = JsonNodeFactory.instance.objectNode().put("exit", exitStatus);
    if (failure != null) {
      putMessage(
          root.putObject("error").put("code", ReportFile.word(failure.code())), failure.error());
    }
    for (Message warning : warnings) {
      putMessage(root.withArray("warnings").addObject(), warning);
    }
    ArrayNode files = root.putArray("files");
    for (Report report : reports) {
      putFile(files.addObject(), report);
    }
    return JsonWriter.indented(root);
  }

  static String of(Status status) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    root.put("file", status.document()).put("edited", status.edited());
    ArrayNode versions = root.putArray("versions");
    for (Status.Entry entry : status.versions()) {
      versions
          .addObject()
          .put("version", entry.version())
          .put("description", entry.description())
          .put("state", ReportFile.word(entry.state()))
          .put("time", Objects.toString(entry.time(), null));
    }
    if (!status.messages().isEmpty()) {
      putMessages(root, status.messages());
    }
    return JsonWriter.indented(root);
  }

  static String of(List<Query.Row> rows) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    for (Query.Row row : rows) {
      Location location = row.match().location();
      ObjectNode object =
          array
              .addObject()
              .put("file", location.file())
              .put("line", location.line())
              .put("column", location.column())
              .put("value", row.match().value());
      if (!row.fields().isEmpty()) {
        ArrayNode fields = object.putArray("fields");
        for (String field : row.fields()) {
          fields.add(field);
        }
      }
    }
    return JsonWriter.indented(array);
  }

  private static void putFile(ObjectNode file, Report report) {
    file.put("file", report.document()).put("changed", report.changed());
    file.put("type", report.type().isEmpty() ? null : report.type());
    ArrayNode operations = file.putArray("operations");
    for (Report.Step step : report.operations()) {
      ObjectNode operation =
          operations
              .addObject()
              .put("location", step.location().toString())
              .put("operation", step.operation())
              .put("selector", step.selector())
              .put("matches", step.matches())
              .put("changes", step.changes());
      putMessages(operation, step.messages());
    }
    putMessages(file, report.messages());
  }

  private static void putMessages(ObjectNode owner, List<Message> messages) {
    for (Severity severity : Severity.values()) {
      ArrayNode list = owner.putArray(ReportFile.word(severity) + "s");
      for (Message message : messages) {
        if (message.severity() == severity) {
          putMessage(list.addObject(), message);
        }
      }
    }
  }

  private static void putMessage(ObjectNode object, Message message) {
    object.put("location", message.location().toString()).put("message", Flags.textOf(message));
  }
}
