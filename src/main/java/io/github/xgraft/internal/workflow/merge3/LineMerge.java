package io.github.xgraft.internal.workflow.merge3;

import io.github.xgraft.internal.base.text.LineHunk;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Merges three texts line by line, as git does: changes conflict if they overlap or touch. */
final class LineMerge {
  /** Some lines of one version, and the index of the first. */
  record Lines(int from, String text) {
    static Lines of(List<String> all, int from, int to) {
      return new Lines(from, String.join("", all.subList(from, to)));
    }
  }

  /** What each version has where both sides changed the lines. */
  final List<Map<Side, Lines>> overlaps = new ArrayList<>();

  private final List<String> base;
  private final Edits ours;
  private final Edits theirs;

  /** One side's changes, which are consumed in order, and the result in which that side wins. */
  private static final class Edits {
    final List<String> lines;
    final Deque<LineHunk> hunks;
    final List<String> result = new ArrayList<>();

    /** How far its line numbers are ahead of the base's, after the hunks taken so far. */
    int offset;

    Edits(List<String> base, String text) {
      this.lines = LineHunk.lines(text);
      this.hunks = new ArrayDeque<>(LineHunk.between(base, lines));
    }

    int nextStart() {
      return hunks.isEmpty() ? Integer.MAX_VALUE : hunks.getFirst().from();
    }

    /** Returns where in the base the hunk ends. */
    int take() {
      LineHunk hunk = hunks.removeFirst();
      offset = hunk.otherTo() - hunk.to();
      return hunk.to();
    }
  }

  LineMerge(Function<Side, String> texts) {
    this.base = LineHunk.lines(texts.apply(Side.BASE));
    this.ours = new Edits(base, texts.apply(Side.OURS));
    this.theirs = new Edits(base, texts.apply(Side.THEIRS));
    int done = 0;
    while (!ours.hunks.isEmpty() || !theirs.hunks.isEmpty()) {
      int from = Math.min(ours.nextStart(), theirs.nextStart());
      addToBoth(base.subList(done, from));
      done = mergeFrom(from);
    }
    addToBoth(base.subList(done, base.size()));
  }

  boolean isClean() {
    return overlaps.isEmpty();
  }

  /** Returns the merged text, with this side's lines wherever they conflict. */
  String text(Side winner) {
    return String.join("", (winner == Side.OURS ? ours : theirs).result);
  }

  private int mergeFrom(int from) {
    int ourFrom = from + ours.offset;
    int theirFrom = from + theirs.offset;
    int to = from;
    while (Math.min(ours.nextStart(), theirs.nextStart()) <= to) {
      to = Math.max(to, ours.nextStart() <= to ? ours.take() : theirs.take());
    }
    Lines old = Lines.of(base, from, to);
    Lines mine = Lines.of(ours.lines, ourFrom, to + ours.offset);
    Lines yours = Lines.of(theirs.lines, theirFrom, to + theirs.offset);
    if (mine.text.equals(old.text) || yours.text.equals(old.text) || mine.text.equals(yours.text)) {
      addToBoth(List.of(Side.changed(old.text, mine.text, yours.text)));
    } else {
      ours.result.add(mine.text);
      theirs.result.add(yours.text);
      overlaps.add(Map.of(Side.BASE, old, Side.OURS, mine, Side.THEIRS, yours));
    }
    return to;
  }

  private void addToBoth(List<String> lines) {
    ours.result.addAll(lines);
    theirs.result.addAll(lines);
  }
}
