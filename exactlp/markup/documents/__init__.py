"""Files that are not text: PDFs, Word documents and workbooks."""
