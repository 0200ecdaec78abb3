"""Only the released import path of the reader registry; the code is in `workshop`."""
