//go:build !unix

package project

import "io/fs"

// planted is false where temporary folders are not shared between users.
func planted(string, fs.FileInfo) bool { return false }
