package dev.platen.spool.analysis.scan;

import dev.platen.spool.pages.PageSize;
import org.jspecify.annotations.Nullable;

/**
 * What PJL asks of the document that it wraps.
 *
 * @param copies copies of each page, unless the document names its own number
 * @param quantity collated copies of the whole job
 * @param duplex holds unless the document says otherwise
 * @param paper holds unless the document says otherwise
 * @param grayscale whether colour is to be printed as grey
 */
public record JobSettings(
    int copies, int quantity, boolean duplex, @Nullable PageSize paper, boolean grayscale) {
  public static final JobSettings NONE = new JobSettings(1, 1, false, null, false);
}
