package io.github.xgraft.internal.engine;

import io.github.xgraft.internal.tree.Spelling;
import io.github.xgraft.update.Updater;

/**
 * The document that patches run on.
 *
 * @param undoable someone holds the tree, so a failure must restore it; a file's tree is just
 *     dropped
 * @param indented layout will indent new content, so indentation alone is no difference
 */
public record Subject(
    String name,
    Object document,
    Updater updater,
    Spelling spelling,
    boolean undoable,
    boolean indented) {}
