package io.github.xgraft.cli;

import java.util.List;

/**
 * A command as {@code --help} shows it, and as its arguments are read.
 *
 * @param options its operands and options, in the order of the help
 */
record Usage(String description, List<Option<?>> options, List<String> examples) {}
