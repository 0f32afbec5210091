package dev.platen.spool.analysis.stored;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSObjectKey;
import org.jspecify.annotations.Nullable;

/** Walks the pages that are really in the tree (ISO 32000-1 §7.7.3), whatever /Count claims. */
final class PageTree {
  private static final int DEEPEST = 10_000;
  private static final int MOST_NODES = 3_000_000;

  private record Node(
      @Nullable COSObjectKey key, Iterator<COSBase> kids, PdfPage inherited, long weight) {}

  private final Deque<Node> path = new ArrayDeque<>();
  private final Set<COSObjectKey> ancestors = new HashSet<>();
  private final PdfObjects objects;
  private final Budget budget;
  private long weight;
  private int nodes;
  private boolean gaps;

  PageTree(COSDictionary catalog, PdfObjects objects, Budget budget) throws IOException {
    this.objects = objects;
    this.budget = budget;
    COSBase root = catalog.getItem(COSName.PAGES);
    if (root == null) {
      throw new IOException("The PDF has no page tree.");
    }
    path.push(new Node(null, List.of(root).iterator(), PdfPage.DEFAULTS, 0));
  }

  /** Whether the tree names pages that are not in the file. Printers differ on those. */
  boolean hasGaps() {
    return gaps;
  }

  @Nullable PdfPage next() throws IOException {
    while (!path.isEmpty()) {
      Node parent = path.getFirst();
      if (!parent.kids().hasNext()) {
        ancestors.remove(path.pop().key());
        weight -= parent.weight();
        continue;
      }
      PdfPage page = visit(parent.kids().next(), parent);
      if (page != null) {
        return page;
      }
    }
    return null;
  }

  private @Nullable PdfPage visit(COSBase kid, Node parent) throws IOException {
    budget.checkTime();
    OverLimit.check(++nodes, MOST_NODES, "nodes in its page tree");
    long heldBefore = objects.held();
    if (!(Cos.resolve(kid) instanceof COSDictionary node)) {
      gaps = true;
      return null;
    }
    PdfPage page = parent.inherited().child(node);
    COSName type = node.getCOSName(COSName.TYPE);
    if (COSName.PAGE.equals(type)
        || !(COSName.PAGES.equals(type) || node.containsKey(COSName.KIDS))) {
      return page;
    }
    COSObjectKey key = kid instanceof COSObject ? kid.getKey() : null;
    if (key != null && !ancestors.add(key)) {
      throw new IOException("The page tree contains itself.");
    }
    Iterator<COSBase> kids = Cos.items(node.getItem(COSName.KIDS)).iterator();
    path.push(new Node(key, kids, page, objects.held() - heldBefore));
    weight += path.getFirst().weight();
    OverLimit.check(path.size(), DEEPEST, "levels in its page tree");
    OverLimit.check(weight, PdfObjects.MOST_HELD, "bytes in a branch of its page tree");
    return null;
  }
}
