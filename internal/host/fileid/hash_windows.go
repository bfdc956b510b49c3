package fileid

import "io/fs"

// hash returns a number that is the same for all of a file's names. Package os
// keeps the file's index to itself, and every time that it shows can change.
func hash(fs.FileInfo) uint64 { return 0 }
