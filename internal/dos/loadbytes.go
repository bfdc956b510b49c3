package dos

// LoadBytes loads a program that is in no file, such as the file system that a
// hard disk carries in its partition table.
func (d *Library) LoadBytes(name string, code []byte) (SegList, error) {
	file, err := d.OpenString(string(code))
	if err != nil {
		return 0, err
	}
	defer d.discard(file)
	return d.loadFile(file, name, 0)
}
