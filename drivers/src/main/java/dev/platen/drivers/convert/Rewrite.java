package dev.platen.drivers.convert;

import dev.platen.spool.conversion.ConversionException;
import dev.platen.spool.pages.Layout;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** One conversion from end to end, inside a worker: read, select, impose, repeat, write. */
final class Rewrite {
  private final Workshop shop;
  private final Order order;

  private Rewrite(Workshop shop) {
    this.shop = shop;
    this.order = shop.order();
  }

  static void run(Workshop shop) throws IOException {
    try (shop) {
      new Rewrite(shop).rewrite();
    }
  }

  private void rewrite() throws IOException {
    List<Page> pages = selected(new Sources(shop).pages());
    List<Side> sides = new Imposition(order).sides(pages);
    new PdfOutput(shop).write(Sheets.inOrder(sides, order.options()));
  }

  private List<Page> selected(List<Page> pages) {
    if (pages.isEmpty()) {
      throw new ConversionException("it has no pages");
    }
    Layout layout = order.options().layout();
    List<Page> selected =
        IntStream.range(0, pages.size())
            .filter(i -> layout.includes(i + 1))
            .mapToObj(pages::get)
            .toList();
    if (selected.isEmpty()) {
      throw new ConversionException("the page ranges start after its last page, " + pages.size());
    }
    return selected;
  }
}
