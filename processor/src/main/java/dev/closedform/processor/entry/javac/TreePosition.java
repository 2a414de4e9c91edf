package dev.closedform.processor.entry.javac;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.Trees;
import dev.closedform.processor.read.body.SourcePosition;
import javax.tools.Diagnostic;

/** A node of a syntax tree, at which javac can print a message. */
record TreePosition(Trees trees, CompilationUnitTree unit, Tree node) implements SourcePosition {
  void print(Diagnostic.Kind kind, String message) {
    trees.printMessage(kind, message, node, unit);
  }
}
