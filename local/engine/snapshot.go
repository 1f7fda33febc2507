package engine

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"
)

// snapshotShapes maps each of kumo's files that holds our data to a check of its outline.
var snapshotShapes = map[string]func([]byte) error{
	"dynamodb.json": outline[struct {
		Table struct{ Name string }
		Items map[string]map[string]struct{}
	}]("tables"),
	"s3.json": outline[struct {
		CreationDate time.Time
		Objects      map[string]struct{ LastModified time.Time }
	}]("buckets"),
	"secretsmanager.json": outline[struct {
		SecretString string
		CreatedDate  time.Time
	}]("secrets"),
}

// outline checks for a JSON object that has, under key, a T for each name.
func outline[T any](key string) func([]byte) error {
	return func(data []byte) error {
		var sections map[string]json.RawMessage
		if err := json.Unmarshal(data, &sections); err != nil {
			return err
		}
		if sections[key] == nil {
			return fmt.Errorf("no %q", key)
		}
		return json.Unmarshal(sections[key], new(map[string]T))
	}
}

// checkSnapshots refuses a snapshot that kumo would ignore and then overwrite.
func (f folder) checkSnapshots() error {
	for name, check := range snapshotShapes {
		data, err := os.ReadFile(f.path(name))
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil {
			return err
		}
		if err := check(data); err != nil {
			return fmt.Errorf("%s is damaged (%w): restore it, or move it away to start without its data", f.path(name), err)
		}
	}
	return nil
}

// awaitSnapshot returns once the named snapshot holds token and is on disk.
func (f folder) awaitSnapshot(ctx context.Context, name, token string) error {
	var read fs.FileInfo
	for {
		// A snapshot can be large, so each version is read once.
		info, err := os.Stat(f.path(name))
		if err == nil && (read == nil || info.Size() != read.Size() || !info.ModTime().Equal(read.ModTime())) {
			if data, err := os.ReadFile(f.path(name)); err == nil {
				if bytes.Contains(data, []byte(token)) {
					return f.sync(name)
				}
				read = info
			}
		}
		if err := pause(ctx); err != nil {
			return fmt.Errorf("the last changes did not reach %s (check for a full disk): %w", f.path(name), err)
		}
	}
}

func (f folder) sync(name string) error {
	file, err := os.OpenFile(f.path(name), os.O_RDWR, 0)
	if err != nil {
		return err
	}
	return errors.Join(file.Sync(), file.Close())
}
