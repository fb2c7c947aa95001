//go:build !unix

package measure

import "os"

// OwnCPU returns 0: this system does not tell.
func OwnCPU() float64 { return 0 }

func peakBytes(*os.ProcessState) float64 { return 0 }
