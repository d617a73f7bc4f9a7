package io.github.xgraft.internal.tree;

/** Replaced by {@code EditableDocument}. */
public interface Spelling {}
