package io.github.xgraft.update;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.Patch;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.testing.ObjectModel;
import io.github.xgraft.testing.Patches;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** A caller's tree is patched once, on the caller's thread, with the stack that it has. */
class CallersThreadTest {
  private static Updater watched(Consumer<String> afterCall) {
    return TreeVariant.forward(
        Updater.class,
        new DomUpdater(),
        (method, result) -> {
          afterCall.accept(method);
          return result;
        });
  }

  @Test
  void theDeepestDocumentNeedsNoLargeStack(@TempDir Path directory)
      throws IOException, InterruptedException, ExecutionException {
    Path schema =
        Files.writeString(
            directory.resolve("any.xsd"),
            "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='r'/></schema>");
    Patch patch =
        Patches.parse(
                """
                <xu:update select='//a[not(a)]'>x</xu:update>
                <xu:append select='/r'><xu:value-of select='/r/a'/></xu:append>
                <xu:replace select='/r/a[2]'><xu:value-of select='/r/a[1]'/></xu:replace>
                <g:comment-out select='/r/a[2]'/>
                <g:uncomment select='/r/comment()'/>
                <g:move select='/r/a[2]' to='/r' position='prepend'/>
                """)
            .withSchema(schema);
    Document dom =
        (Document)
            ObjectModel.DOM.parse("<r>" + "<a>".repeat(1_999) + "</a>".repeat(1_999) + "</r>");
    FutureTask<Boolean> task = new FutureTask<>(() -> patch.apply(dom, new DomUpdater()).changed());
    new Thread(null, task, "small stack", 256 << 10).start();
    assertThat(task.get()).isTrue();
    assertThat(dom.getDocumentElement().getChildNodes().getLength()).isEqualTo(2);
  }

  @Test
  void aStackOverflowIsRolledBackAndNotRunAgain() {
    Object dom = ObjectModel.DOM.parse("<r><a/></r>");
    List<Thread> appending = new ArrayList<>();
    Updater updater =
        watched(
            method -> {
              if (method.equals("appendChild")) {
                appending.add(Thread.currentThread());
                throw new StackOverflowError();
              }
            });
    PatchException failure =
        Patches.failure(() -> Patch.builder().append("/r", "<b/>").build().apply(dom, updater));
    assertThat(failure.code()).isEqualTo(PatchException.Code.INVALID_DOCUMENT);
    assertThat(failure).hasMessageContaining("too deep for this thread's stack");
    assertThat(appending).containsExactly(Thread.currentThread());
    assertThat(ObjectModel.DOM.write(dom)).isEqualTo("<r><a/></r>");
  }

  @Test
  void anInterruptRollsBackAndStaysSet() {
    Object dom = ObjectModel.DOM.parse("<r><a/><b/></r>");
    Updater updater =
        watched(
            method -> {
              if (method.equals("remove")) {
                Thread.currentThread().interrupt();
              }
            });
    Patch patch = Patch.builder().remove("//a").remove("//b").build();
    PatchException failure = Patches.failure(() -> patch.apply(dom, updater));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(failure).hasMessageContaining("interrupted");
    assertThat(ObjectModel.DOM.write(dom)).isEqualTo("<r><a/><b/></r>");
  }

  @Test
  void aRegularExpressionMayRecurseBeyondTheCallersStack() {
    Object dom = ObjectModel.DOM.parse("<r>" + "ab".repeat(10_000) + "</r>");
    Patch.builder().update("/r[matches(., '^(a|b)*$')]", "x").build().apply(dom, new DomUpdater());
    assertThat(ObjectModel.DOM.write(dom)).isEqualTo("<r>x</r>");
  }
}
