package dev.platen.spool.pages;

import java.util.Arrays;

/** A page description language, as found in a document's bytes. PJL is a wrapper, not a format. */
public enum DocumentFormat {
  PDF("pdf", "application/pdf", "pdf"),
  POSTSCRIPT("postscript", "application/postscript", "ps"),
  PCL5("pcl5", "application/vnd.hp-PCL", "pcl"),
  PCLXL("pclxl", "application/vnd.hp-PCLXL", "pxl"),
  PWG_RASTER("pwg-raster", "image/pwg-raster", "pwg"),
  URF("urf", "image/urf", "urf"),
  PCLM("pclm", "application/PCLm", "pclm"),
  JPEG("jpeg", "image/jpeg", "jpg"),
  PNG("png", "image/png", "png"),
  TIFF("tiff", "image/tiff", "tif"),
  TEXT("text", "text/plain", "txt"),
  ZPL("zpl", "application/vnd.zebra-zpl", "zpl"),
  /** Bytes in no language that Platen knows. Such a document has no count. */
  UNKNOWN("unknown", "application/octet-stream", "prn");

  private final String keyword;
  private final String mediaType;
  private final String extension;

  DocumentFormat(String keyword, String mediaType, String extension) {
    this.keyword = keyword;
    this.mediaType = mediaType;
    this.extension = extension;
  }

  /** The name in the API, in {@code platen analyze} and in the database. */
  public String keyword() {
    return keyword;
  }

  public String mediaType() {
    return mediaType;
  }

  /** The usual file name extension, without its dot. */
  public String extension() {
    return extension;
  }

  public static DocumentFormat ofKeyword(String keyword) {
    return Arrays.stream(values())
        .filter(format -> format.keyword.equals(keyword))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No format is called " + keyword + "."));
  }
}
