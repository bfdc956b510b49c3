package vfs

import (
	"errors"
	"io/fs"
	"strconv"
)

// Error is an AmigaDOS error code. A file system may return one wrapped.
type Error int32

// The errors of file systems.
const (
	ErrNoMemory        Error = 103
	ErrInUse           Error = 202
	ErrExists          Error = 203
	ErrNotFound        Error = 205
	ErrTooLarge        Error = 207
	ErrUnsupported     Error = 209
	ErrInvalidName     Error = 210
	ErrWrongType       Error = 212
	ErrDamaged         Error = 213 // ERROR_DISK_NOT_VALIDATED
	ErrReadOnly        Error = 214
	ErrCrossDevice     Error = 215
	ErrNotEmpty        Error = 216
	ErrTooDeep         Error = 217
	ErrCommentTooBig   Error = 220
	ErrFull            Error = 221
	ErrDeleteProtected Error = 222
	ErrWriteProtected  Error = 223
	ErrReadProtected   Error = 224
	ErrNotDOS          Error = 225
	ErrNoDisk          Error = 226
)

func (e Error) Error() string { return "AmigaDOS error " + strconv.Itoa(int(e)) }

// Code returns the error code that a program is given for err. The errors of
// package io/fs have their counterparts; any other counts as damage.
func Code(err error) Error {
	if code, ok := errors.AsType[Error](err); ok {
		return code
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return ErrNotFound
	case errors.Is(err, fs.ErrExist):
		return ErrExists
	case errors.Is(err, fs.ErrPermission):
		return ErrReadProtected
	case errors.Is(err, fs.ErrInvalid):
		return ErrInvalidName
	case errors.Is(err, errors.ErrUnsupported):
		return ErrUnsupported
	}
	return ErrDamaged
}

// Explain returns an error that is code to a program, and words to the user.
func Explain(code Error, words string) error { return explained{code, words} }

type explained struct {
	code  Error
	words string
}

func (e explained) Error() string { return e.words }
func (e explained) Unwrap() error { return e.code }
