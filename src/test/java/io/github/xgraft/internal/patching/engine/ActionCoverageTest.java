package io.github.xgraft.internal.patching.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.patching.dialect.detect.PatchReader;
import io.github.xgraft.testing.Case;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The cases run and convert each patch, so they show that an action is handled in both places. */
class ActionCoverageTest {
  @Test
  void everyActionHasACase() throws IOException {
    // Only dialects add warnings, and their readers' tests cover those.
    Set<Class<?>> seen = new HashSet<>(Set.of(Action.Warn.class));
    for (Case each : Case.all()) {
      if (!each.fails()) {
        PatchReader.read(DecodedText.of("patch", each.patchText()))
            .operations()
            .forEach(operation -> seen.add(operation.action().getClass()));
      }
    }
    assertThat(seen).containsExactlyInAnyOrder(Action.class.getPermittedSubclasses());
  }
}
