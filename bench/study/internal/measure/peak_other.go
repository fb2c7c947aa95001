//go:build !unix

package measure

import "os"

func peakBytes(*os.ProcessState) float64 { return 0 }
