package io.github.xgraft.internal.engine;

import io.github.xgraft.update.Updater;

/** Replaced by {@link EditableDocument}. */
record Subject(Updater updater, boolean undoable) {}
