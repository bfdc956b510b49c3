// Package iff reads and writes the chunks of EA IFF 85 files, and the text of
// FTXT. Its folders have the other kinds of FORM.
package iff

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
)

const (
	headerSize = 8
	maxDepth   = 64
	maxChunks  = 1 << 20
)

// ErrNotIFF says that a file does not begin with a FORM, LIST or CAT.
var ErrNotIFF = errors.New("not an IFF file")

// A Chunk has either Data or, if it is a FORM, LIST, CAT or PROP, a Type and Chunks.
type Chunk struct {
	ID, Type string
	Data     []byte
	Chunks   []Chunk
}

func isGroup(id string) bool { return id == "FORM" || id == "LIST" || id == "CAT " || id == "PROP" }

// Parse reads a file, whose memory the result shares. Along with an error it
// returns the chunks that come before the damage.
func Parse(file []byte) (Chunk, error) { return ParseUpTo(file, maxChunks) }

// ParseUpTo is [Parse] for those who cannot afford more than some chunks.
func ParseUpTo(file []byte, chunks int) (Chunk, error) {
	if len(file) < headerSize || !isGroup(string(file[:4])) || string(file[:4]) == "PROP" {
		return Chunk{}, ErrNotIFF
	}
	size, body := uint64(binary.BigEndian.Uint32(file[4:])), file[headerSize:]
	top := Chunk{ID: string(file[:4])}
	err := (&parser{left: chunks}).group(&top, body[:min(size, uint64(len(body)))], 1)
	// Some writers count the header in the size, or a pad byte that they leave out.
	if size > uint64(len(file)) {
		err = fmt.Errorf("the file is cut short: it has %d bytes of %d", len(file), size+headerSize)
	}
	return top, err
}

type parser struct{ left int }

func (p *parser) group(group *Chunk, body []byte, depth int) error {
	if len(body) < 4 {
		return fmt.Errorf("a %s has no type", group.ID)
	}
	group.Type, body = string(body[:4]), body[4:]
	for len(body) >= headerSize {
		p.left--
		if p.left < 0 || depth > maxDepth {
			return errors.New("the chunks are too many, or nest too deeply")
		}
		chunk, size := Chunk{ID: string(body[:4])}, uint64(binary.BigEndian.Uint32(body[4:]))
		body = body[headerSize:]
		if size > uint64(len(body)) {
			return fmt.Errorf("chunk %q runs past the end of its %s", chunk.ID, group.ID)
		}
		if !isGroup(chunk.ID) {
			chunk.Data = body[:size:size]
		} else if err := p.group(&chunk, body[:size], depth+1); err != nil {
			return err
		}
		group.Chunks = append(group.Chunks, chunk)
		body = body[min(size+size%2, uint64(len(body))):]
	}
	return nil
}

// Bytes returns the chunk as it is stored.
func (c Chunk) Bytes() []byte { return c.appendTo(nil) }

func (c Chunk) appendTo(file []byte) []byte {
	file = append(append(file, c.ID...), 0, 0, 0, 0)
	start := len(file)
	file = append(append(file, c.Type...), c.Data...)
	for _, inner := range c.Chunks {
		file = inner.appendTo(file)
	}
	size := len(file) - start
	binary.BigEndian.PutUint32(file[start-4:], uint32(size))
	return append(file, make([]byte, size%2)...)
}

// NewForm returns a FORM of these chunks.
func NewForm(formType string, chunks ...Chunk) Chunk {
	return Chunk{ID: "FORM", Type: formType, Chunks: chunks}
}

// Struct returns a chunk that holds a value of fixed size.
func Struct(id string, value any) Chunk {
	data, err := binary.Append(nil, binary.BigEndian, value)
	if err != nil {
		panic(err) // the value's type is wrong, whatever the input
	}
	return Chunk{ID: id, Data: data}
}

// A Form is a FORM, with the properties that the LISTs around it share.
type Form struct {
	Chunk
	shared *scope
}

type property struct{ formType, id string }

// scope is what the PROPs of one LIST hold.
type scope struct {
	properties map[property][]byte
	outer      *scope
}

// Forms returns every FORM in the chunk, itself included, in the file's order.
func (c Chunk) Forms() []Form { return c.appendForms(nil, nil) }

func (c Chunk) appendForms(forms []Form, shared *scope) []Form {
	switch c.ID {
	case "FORM":
		forms = append(forms, Form{c, shared})
	case "LIST":
		shared = &scope{map[property][]byte{}, shared}
	}
	for _, inner := range c.Chunks {
		if inner.ID != "PROP" || c.ID != "LIST" {
			forms = inner.appendForms(forms, shared)
			continue
		}
		for _, value := range inner.Chunks {
			shared.properties[property{inner.Type, value.ID}] = value.Data
		}
	}
	return forms
}

// Find returns the data of the form's last chunk with this ID, or else of the
// nearest shared one, or nil.
func (f Form) Find(id string) []byte {
	for _, chunk := range slices.Backward(f.Chunks) {
		if chunk.ID == id {
			return chunk.Data
		}
	}
	for s := f.shared; s != nil; s = s.outer {
		if data, ok := s.properties[property{f.Type, id}]; ok {
			return data
		}
	}
	return nil
}

// Read fills in a value of fixed size from a chunk that the form must have.
func (f Form) Read(id string, value any) error {
	if _, err := binary.Decode(f.Find(id), binary.BigEndian, value); err != nil {
		return fmt.Errorf("the %s chunk is missing or too short", id)
	}
	return nil
}

// Property returns the data of a chunk in the file's first FORM of a type, or
// nil. Damage further on in the file does not matter.
func Property(file []byte, formType, id string) []byte {
	top, _ := Parse(file)
	for _, form := range top.Forms() {
		if form.Type == formType {
			return form.Find(id)
		}
	}
	return nil
}
