package io.github.xgraft.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.Report;
import io.github.xgraft.report.Status;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON form of reports, which docs/cli.md states. */
final class ReportJson {
  private interface Members<T> {
    void write(JsonGenerator json, T value) throws IOException;
  }

  private ReportJson() {}

  static String of(List<Report> reports, @Nullable PatchException failure, int status) {
    return document(
        (json, unused) -> {
          json.writeNumberField("exit", status);
          if (failure != null) {
            json.writeObjectFieldStart("error");
            json.writeStringField("code", ReportFile.word(failure.code()));
            message(json, failure.error());
            json.writeEndObject();
          }
          array(json, "files", reports, ReportJson::file);
        });
  }

  static String of(Status status) {
    return document(
        (json, unused) -> {
          json.writeStringField("file", status.document());
          json.writeBooleanField("edited", status.edited());
          array(
              json,
              "versions",
              status.versions(),
              (out, entry) -> {
                out.writeStringField("version", entry.version());
                out.writeStringField("description", entry.description());
                out.writeStringField("state", ReportFile.word(entry.state()));
                out.writeStringField("time", entry.time() == null ? null : entry.time().toString());
              });
        });
  }

  private static void file(JsonGenerator json, Report report) throws IOException {
    json.writeStringField("file", report.document());
    json.writeBooleanField("changed", report.changed());
    array(
        json,
        "operations",
        report.operations(),
        (out, step) -> {
          out.writeStringField("location", step.location().toString());
          out.writeStringField("operation", step.operation());
          out.writeStringField("selector", step.selector());
          out.writeNumberField("matches", step.matches());
          out.writeNumberField("changes", step.changes());
          messages(out, step.messages());
        });
    messages(json, report.messages());
  }

  private static void messages(JsonGenerator json, List<Message> messages) throws IOException {
    for (Severity severity : Severity.values()) {
      array(
          json,
          ReportFile.word(severity) + "s",
          messages.stream().filter(message -> message.severity() == severity).toList(),
          ReportJson::message);
    }
  }

  private static void message(JsonGenerator json, Message message) throws IOException {
    json.writeStringField("location", message.location().toString());
    json.writeStringField("message", message.text());
  }

  private static <T> void array(JsonGenerator json, String name, List<T> items, Members<T> members)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (T item : items) {
      json.writeStartObject();
      members.write(json, item);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static String document(Members<String> members) {
    StringWriter text = new StringWriter();
    DefaultIndenter lines = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("");
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators).withObjectIndenter(lines).withArrayIndenter(lines));
      json.writeStartObject();
      members.write(json, "");
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }
}
