// Package bench holds Suitei's benchmarks. It exports nothing.
//
//	go test -run '^$' -bench . ./bench
//
// times each estimator beside its naive form, on seeded synthetic workloads.
// Where SUITEI_DATA names the public data that docs/data.md describes, the
// benchmarks run on that too; SUITEI_LONG=1 adds the largest sizes. Names have
// the form key=value, so benchstat can set the implementations side by side.
//
// The comparison with other programs is a command, which writes
// docs/benchmarks.md:
//
//	go run ./bench/study
package bench
