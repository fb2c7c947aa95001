package modelfile_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/suitei-nlp/suitei/internal/modelfile"
)

func TestMappedReadsAlike(t *testing.T) {
	want := slices.Repeat([]int32{1, -2, 3}, 1<<18)
	var data bytes.Buffer
	w := modelfile.NewWriter("test", 1)
	modelfile.PutSlice(w.Section("values"), want)
	if err := w.Save(&data); err != nil {
		t.Fatal(err)
	}
	read := func(data []byte) (*modelfile.File, error) {
		path := filepath.Join(t.TempDir(), "model")
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		file, err := os.Open(path)
		if err != nil {
			t.Fatal(err)
		}
		f, err := modelfile.Read(modelfile.Mapped(file), "test", 1)
		return f, errors.Join(err, file.Close())
	}
	if f, err := read(data.Bytes()); err != nil || !slices.Equal(modelfile.Slice[int32](f.Section("values")), want) {
		t.Errorf("the values differ; error %v", err)
	}
	if _, err := read(data.Bytes()[:data.Len()-1]); !errors.Is(err, modelfile.ErrTruncated) {
		t.Errorf("a short file gives %v", err)
	}
}
