package engine

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"
)

const (
	subfolder     = "engine"
	ownerLockFile = "owner.lock" // held by the child for as long as it lives
	openLockFile  = "open.lock"  // held during Open
	urlFile       = "url"        // present while the child serves

	privateFolder = 0o700
	privateFile   = 0o600
)

// folder is the absolute path of the engine's part of a data folder.
type folder string

func prepareFolder(dataDir string) (folder, error) {
	if dataDir == "" {
		return "", errors.New("none given")
	}
	dir, err := filepath.Abs(filepath.Join(dataDir, subfolder))
	if err != nil {
		return "", err
	}
	// A folder that already holds someone's files keeps its permissions.
	if entries, err := os.ReadDir(dataDir); err == nil && len(entries) == 0 {
		if err := os.Chmod(dataDir, privateFolder); err != nil {
			return "", err
		}
	}
	if err := os.MkdirAll(dir, privateFolder); err != nil {
		return "", err
	}
	return folder(dir), os.Chmod(dir, privateFolder)
}

func (f folder) path(name string) string { return filepath.Join(string(f), name) }

// lock takes the owner's lock, or returns errBusy.
func (f folder) lock() (*flock.Flock, error) {
	lock := flock.New(f.path(ownerLockFile))
	taken, err := lock.TryLock()
	if err != nil {
		return nil, fmt.Errorf("lock %s: %w", f, err)
	}
	if !taken {
		return nil, errBusy
	}
	return lock, nil
}

func (f folder) publishURL(url string) error {
	draft := f.path(urlFile + ".tmp")
	if err := os.WriteFile(draft, []byte(url), privateFile); err != nil {
		return err
	}
	return os.Rename(draft, f.path(urlFile))
}

// publishedURL returns the owner's URL, or errBusy when it does not serve.
func (f folder) publishedURL() (string, error) {
	url, err := os.ReadFile(f.path(urlFile))
	if errors.Is(err, fs.ErrNotExist) {
		return "", errBusy
	}
	return string(url), err
}

func (f folder) withdrawURL() error {
	if err := os.Remove(f.path(urlFile)); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
