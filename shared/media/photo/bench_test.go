package photo

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"

	"backroom/shared/media/photo/phototest"
)

// BenchmarkCameraJPEG prepares a sideways 48-megapixel photo. The peak includes the upload.
func BenchmarkCameraJPEG(b *testing.B) {
	upload := phototest.CameraJPEG()
	b.ReportAllocs()
	var peak uint64
	for b.Loop() {
		peak = max(peak, peakHeap(func() { prepare(b, upload) }))
	}
	b.ReportMetric(float64(len(upload))/1e6, "upload-MB")
	b.ReportMetric(float64(peak)/1e6, "peak-heap-MB")
}

// peakHeap samples the heap, garbage included, while work runs.
func peakHeap(work func()) uint64 {
	runtime.GC()
	done, result := make(chan struct{}), make(chan uint64, 1)
	go func() {
		heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
		var peak uint64
		for {
			metrics.Read(heap)
			peak = max(peak, heap[0].Value.Uint64())
			select {
			case <-done:
				result <- peak
				return
			case <-time.After(time.Millisecond):
			}
		}
	}()
	work()
	close(done)
	return <-result
}
