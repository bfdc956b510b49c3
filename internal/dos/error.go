package dos

import (
	"errors"
	"strconv"
)

// Error is a code that IoErr reports.
type Error int32

// The codes of dos/dos.h and dos/dosasl.h, and two that the headers leave out.
const (
	ErrQueuePacketFailure     Error = 101
	ErrNoFreeStore            Error = 103
	ErrTaskTableFull          Error = 105
	ErrGlobals                Error = 111
	ErrBadTemplate            Error = 114
	ErrBadNumber              Error = 115
	ErrRequiredArgMissing     Error = 116
	ErrKeyNeedsArg            Error = 117
	ErrTooManyArgs            Error = 118
	ErrUnmatchedQuotes        Error = 119
	ErrLineTooLong            Error = 120
	ErrFileNotObject          Error = 121
	ErrInvalidResidentLibrary Error = 122
	ErrNoDefaultDir           Error = 201
	ErrObjectInUse            Error = 202
	ErrObjectExists           Error = 203
	ErrDirNotFound            Error = 204
	ErrObjectNotFound         Error = 205
	ErrBadStreamName          Error = 206
	ErrObjectTooLarge         Error = 207
	ErrActionNotKnown         Error = 209
	ErrInvalidComponentName   Error = 210
	ErrInvalidLock            Error = 211
	ErrObjectWrongType        Error = 212
	ErrDiskNotValidated       Error = 213
	ErrDiskWriteProtected     Error = 214
	ErrRenameAcrossDevices    Error = 215
	ErrDirectoryNotEmpty      Error = 216
	ErrTooManyLevels          Error = 217
	ErrDeviceNotMounted       Error = 218
	ErrSeekError              Error = 219
	ErrCommentTooBig          Error = 220
	ErrDiskFull               Error = 221
	ErrDeleteProtected        Error = 222
	ErrWriteProtected         Error = 223
	ErrReadProtected          Error = 224
	ErrNotADOSDisk            Error = 225
	ErrNoDisk                 Error = 226
	ErrNoMoreEntries          Error = 232
	ErrIsSoftLink             Error = 233
	ErrObjectLinked           Error = 234
	ErrBadHunk                Error = 235
	ErrNotImplemented         Error = 236
	ErrRecordNotLocked        Error = 240
	ErrLockCollision          Error = 241
	ErrLockTimeout            Error = 242
	ErrUnlockError            Error = 243
	ErrBufferOverflow         Error = 303
	ErrBreak                  Error = 304
	ErrNotExecutable          Error = 305
)

// IoErr returns the code as programs see it.
func (e Error) IoErr() int32 { return int32(e) }

// Error returns the text that Fault gives for the code.
func (e Error) Error() string {
	if text := e.text(); text != "" {
		return text
	}
	return "Error " + strconv.Itoa(int(e))
}

// Code returns the IoErr code of err: zero for nil, the code of the first
// error in its chain that has one, and otherwise ErrNotImplemented.
func Code(err error) Error {
	if err == nil {
		return 0
	}
	if coded, ok := errors.AsType[codedError](err); ok {
		return Error(coded.IoErr())
	}
	return ErrNotImplemented
}

type codedError interface {
	error
	IoErr() int32
}

// text returns the message for e, or "" if it has none. Scripts compare
// these texts, so they are the ones that AmigaOS 3.1 prints.
func (e Error) text() string {
	switch e {
	case ErrNoFreeStore:
		return "not enough memory available"
	case ErrTaskTableFull:
		return "process table full"
	case ErrBadTemplate:
		return "bad template"
	case ErrBadNumber:
		return "bad number"
	case ErrRequiredArgMissing:
		return "required argument missing"
	case ErrKeyNeedsArg:
		return "value after keyword missing"
	case ErrTooManyArgs:
		return "wrong number of arguments"
	case ErrUnmatchedQuotes:
		return "unmatched quotes"
	case ErrLineTooLong:
		return "argument line invalid or too long"
	case ErrFileNotObject:
		return "file is not executable"
	case ErrInvalidResidentLibrary:
		return "invalid resident library"
	case ErrObjectInUse:
		return "object is in use"
	case ErrObjectExists:
		return "object already exists"
	case ErrDirNotFound:
		return "directory not found"
	case ErrObjectNotFound:
		return "object not found"
	case ErrBadStreamName:
		return "invalid window description"
	case ErrObjectTooLarge:
		return "object too large"
	case ErrActionNotKnown:
		return "packet request type unknown"
	case ErrInvalidComponentName:
		return "object name invalid"
	case ErrInvalidLock:
		return "invalid object lock"
	case ErrObjectWrongType:
		return "object is not of required type"
	case ErrDiskNotValidated:
		return "disk not validated"
	case ErrDiskWriteProtected:
		return "disk is write-protected"
	case ErrRenameAcrossDevices:
		return "rename across devices attempted"
	case ErrDirectoryNotEmpty:
		return "directory not empty"
	case ErrTooManyLevels:
		return "too many levels"
	case ErrDeviceNotMounted:
		return "device (or volume) is not mounted"
	case ErrSeekError:
		return "seek failure"
	case ErrCommentTooBig:
		return "comment is too long"
	case ErrDiskFull:
		return "disk is full"
	case ErrDeleteProtected:
		return "object is protected from deletion"
	case ErrWriteProtected:
		return "file is write protected"
	case ErrReadProtected:
		return "file is read protected"
	case ErrNotADOSDisk:
		return "not a valid DOS disk"
	case ErrNoDisk:
		return "no disk in drive"
	case ErrNoMoreEntries:
		return "no more entries in directory"
	case ErrIsSoftLink:
		return "object is soft link"
	case ErrObjectLinked:
		return "object is linked"
	case ErrBadHunk:
		return "bad loadfile hunk"
	case ErrNotImplemented:
		return "function not implemented"
	case ErrRecordNotLocked:
		return "record not locked"
	case ErrLockCollision:
		return "record lock collision"
	case ErrLockTimeout:
		return "record lock timeout"
	case ErrUnlockError:
		return "record unlock error"
	case ErrBufferOverflow:
		return "buffer overflow"
	case ErrBreak:
		return "***Break"
	case ErrNotExecutable:
		return "file not executable"
	}
	return ""
}
