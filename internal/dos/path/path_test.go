package path

import "testing"

func TestDirAndBase(t *testing.T) {
	for _, test := range [][3]string{
		{"", "", ""}, {"file", "", "file"}, {"dir/file", "dir", "file"}, {"dir/", "dir", ""},
		{"vol:", "vol:", ""}, {"vol:a/b", "vol:a", "b"}, {"/file", "/", "file"}, {"//", "//", ""},
		{"dir//file", "dir//", "file"}, {"a:b:c", "a:", "b:c"}, {"vol:/", "vol:/", ""},
	} {
		if dir, base := Dir(test[0]), Base(test[0]); dir != test[1] || base != test[2] {
			t.Errorf("%q splits into %q and %q, want %q", test[0], dir, base, test[1:])
		}
	}
}

func TestJoin(t *testing.T) {
	for _, test := range [][3]string{
		{"", "a", "a"}, {"d", "a", "d/a"}, {"d/", "a", "d/a"}, {"v:", "a", "v:a"}, {"d", "/a", "d//a"},
		{"d", "v:a", "v:a"}, {"d", ":a", ":a"}, {"v:d", ":a", "v:a"}, {"d", "", "d/"},
	} {
		if got := Join(test[0], test[1]); got != test[2] {
			t.Errorf("Join(%q, %q) = %q, want %q", test[0], test[1], got, test[2])
		}
	}
}
