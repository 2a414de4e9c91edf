package dev.closedform.processor.entry.javac.trees;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.Trees;
import dev.closedform.processor.read.routine.SourcePosition;
import javax.tools.Diagnostic;

/** A node of a syntax tree, at which javac can print a message. */
public record TreePosition(Trees trees, CompilationUnitTree unit, Tree node)
    implements SourcePosition {
  public void print(Diagnostic.Kind kind, String message) {
    trees.printMessage(kind, message, node, unit);
  }
}
