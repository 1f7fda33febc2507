package bench

import (
	"fmt"
	"strings"
	"testing"

	"backroom/local/testkit"
	"backroom/shared/media/photo/phototest"
)

// once runs one event in a new process, and reports its time and memory beside the function's own.
func once(b *testing.B, p program, event []byte, status int, says string) {
	b.Helper()
	in := p.prepare(b)
	body, took := in.invoke(event, status)
	peak := in.stop()
	if !strings.Contains(body, says) || peak > float64(p.MemoryMB) {
		b.Errorf("want %q within %d MB, got %.300s in %.0f MB", says, p.MemoryMB, body, peak)
	}
	report(b, map[string]float64{"ms": milliseconds(took), "peak-MB": peak, "function-MB": float64(p.MemoryMB)})
}

func BenchmarkPublish48Megapixels(b *testing.B) {
	app := testkit.New(b)
	photo, uploads := phototest.CameraJPEG(), fmt.Sprintf("POST /api/admin/products/%d/image/uploads", app.NewProduct(nil))
	images := build(b, app, "images")
	for b.Loop() {
		upload := app.Root().Do(uploads, testkit.Object{"size": len(photo)}).Expect(201)
		app.UsePresigned(images.LogicalID, "PUT", upload.Text("url"), photo).Expect(200)
		once(b, images, eventFor(b, app.Root().Token, uploads+"/"+upload.Text("uploadId"), testkit.Raw{}), 200, "thumbnailUrl")
	}
}

func BenchmarkImport2000Rows(b *testing.B) {
	app := testkit.New(b)
	sheets := build(b, app, "sheets")
	for run := 0; b.Loop(); run++ {
		file := []byte("sku,name,description,price,stock,category\n")
		for i := range 2000 {
			file = fmt.Appendf(file, "SKU-%d-%d,Product %d,%s,19.99,10,Category %d\n", run, i, i, strings.Repeat("word ", 40), i%20)
		}
		event := eventFor(b, app.Root().Token, "POST /api/admin/products/import", testkit.Raw{ContentType: "text/csv", Data: file})
		once(b, sheets, event, 200, `"created":2000`)
	}
}
