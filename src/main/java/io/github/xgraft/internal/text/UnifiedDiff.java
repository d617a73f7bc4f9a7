package io.github.xgraft.internal.text;

import static java.util.stream.Collectors.joining;

import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.ChangeDelta;
import com.github.difflib.patch.Chunk;
import com.github.difflib.patch.Patch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Shows how a text changed, in the form that {@code patch} reads. */
public final class UnifiedDiff {
  private static final int CONTEXT_LINES = 3;

  private UnifiedDiff() {}

  public static String between(String name, String oldText, String newText) {
    List<String> before = lines(oldText);
    List<String> after = lines(newText);
    int[] partners = Alignment.of(before, after);
    Patch<String> changes = new Patch<>();
    for (int i = 0, from = 0, otherFrom = 0; i <= partners.length; i++) {
      int partner = i == partners.length ? after.size() : partners[i];
      if (partner >= 0) {
        if (i > from || partner > otherFrom) {
          changes.addDelta(
              new ChangeDelta<>(
                  new Chunk<>(from, before.subList(from, i)),
                  new Chunk<>(otherFrom, after.subList(otherFrom, partner))));
        }
        from = i + 1;
        otherFrom = partner + 1;
      }
    }
    return UnifiedDiffUtils.generateUnifiedDiff(name, name, before, changes, CONTEXT_LINES).stream()
        .map(line -> line + "\n")
        .collect(joining());
  }

  private static List<String> lines(String text) {
    List<String> lines = new ArrayList<>(Arrays.asList(text.split("\n", -1)));
    String last = lines.remove(lines.size() - 1);
    if (!last.isEmpty()) {
      lines.add(last + "\n\\ No newline at end of file");
    }
    return lines;
  }
}
