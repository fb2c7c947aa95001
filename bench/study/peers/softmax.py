"""softmax.py SOLVER EPOCHS FILE.svm fits scikit-learn's logistic regression with C = 1 and no bias.

It prints as JSON the objective, and the cost of the process up to the end of the fit.
"""
import time

began = time.perf_counter()

import json
import resource
import sys
import warnings

import numpy as np
from sklearn.datasets import load_svmlight_file
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LogisticRegression

warnings.simplefilter("ignore", ConvergenceWarning)
x, y = load_svmlight_file(sys.argv[3])
x.indices, x.indptr = x.indices.astype(np.int32), x.indptr.astype(np.int32)  # saga takes no others
model = LogisticRegression(solver=sys.argv[1], max_iter=int(sys.argv[2]), tol=0, fit_intercept=False, random_state=0).fit(x, y)
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
result = {"cpu": time.process_time(), "wall": time.perf_counter() - began, "peak_mb": peak / 1e6}

right = model.predict_proba(x)[np.arange(len(y)), np.searchsorted(model.classes_, y)]
result["objective"] = (model.coef_**2).sum() / 2 - np.log(right).sum()
print(json.dumps(result))
