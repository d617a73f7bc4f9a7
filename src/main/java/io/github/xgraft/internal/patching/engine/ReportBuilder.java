package io.github.xgraft.internal.patching.engine;

import io.github.xgraft.internal.meaning.patch.Operation;
import io.github.xgraft.internal.meaning.secret.SecretMasker;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Report;
import java.util.ArrayList;
import java.util.List;

/** Collects the operations and messages for one document's report. */
public final class ReportBuilder {
  private final String document;
  private final Strictness strictness;
  private final SecretMasker secrets;
  private final List<Report.Step> steps = new ArrayList<>();
  private final List<Message> messages = new ArrayList<>();

  public ReportBuilder(String document, Strictness strictness, SecretMasker secrets) {
    this.document = document;
    this.strictness = strictness;
    this.secrets = secrets;
  }

  SecretMasker secrets() {
    return secrets;
  }

  public Report report(boolean changed, String diff) {
    return new Report(document, changed, steps, messages, diff);
  }

  /** Adds an error, unless the operation that failed has done so. */
  public void addError(Message error) {
    if (!messages.contains(error)) {
      messages.add(error);
    }
  }

  Strictness strictness() {
    return strictness;
  }

  int size() {
    return messages.size();
  }

  void add(Message message) {
    messages.add(message);
  }

  void addStep(Operation.Origin origin, int matches, int changes, int firstMessage) {
    steps.add(
        new Report.Step(
            origin.location(),
            origin.name(),
            origin.selector(),
            matches,
            changes,
            messages.subList(firstMessage, messages.size())));
  }
}
