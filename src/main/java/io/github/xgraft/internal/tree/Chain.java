package io.github.xgraft.internal.tree;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Follows links from node to node. */
public final class Chain<N> implements Iterator<N> {
  /** One link. */
  @FunctionalInterface
  public interface Link<N> {
    @Nullable N from(N node);
  }

  private final Link<N> link;
  private @Nullable N ahead;

  private Chain(@Nullable N first, Link<N> link) {
    this.ahead = first;
    this.link = link;
  }

  public static <N> Iterator<N> from(@Nullable N first, Link<N> link) {
    return new Chain<>(first, link);
  }

  @Override
  public boolean hasNext() {
    return ahead != null;
  }

  @Override
  public N next() {
    N node = ahead;
    if (node == null) {
      throw new NoSuchElementException();
    }
    ahead = link.from(node);
    return node;
  }
}
